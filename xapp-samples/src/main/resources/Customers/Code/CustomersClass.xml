<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="Customers.Code.CustomersClass" locale="">
  <web>Customers.Code</web>
  <name>CustomersClass</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>Customers.Code.WebHome</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title>Customers Class</title>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <content/>
  <class>
    <name>Customers.Code.CustomersClass</name>
    <account>
      <disabled>0</disabled>
      <name>account</name>
      <number>2</number>
      <prettyName>Account number</prettyName>
      <size>30</size>
      <unmodifiable>0</unmodifiable>
      <validationRegExp/>
      <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
    </account>
    <name>
      <disabled>0</disabled>
      <name>name</name>
      <number>1</number>
      <prettyName>Name</prettyName>
      <size>30</size>
      <unmodifiable>0</unmodifiable>
      <validationRegExp/>
      <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
    </name>
    <owner>
      <cache>0</cache>
      <classname>Customers.Code.CustomersClass</classname>
      <disabled>0</disabled>
      <displayType>input</displayType>
      <freeText>forbidden</freeText>
      <idField>doc.fullName</idField>
      <multiSelect>0</multiSelect>
      <name>owner</name>
      <number>5</number>
      <picker>1</picker>
      <prettyName>Owned by</prettyName>
      <relationalStorage>1</relationalStorage>
      <separator>, </separator>
      <separators>|</separators>
      <size>1</size>
      <unmodifiable>0</unmodifiable>
      <valueField>doc.title</valueField>
      <classType>com.xpn.xwiki.objects.classes.DBListClass</classType>
    </owner>
    <plan>
      <cache>0</cache>
      <disabled>0</disabled>
      <displayType>input</displayType>
      <freeText>forbidden</freeText>
      <multiSelect>0</multiSelect>
      <name>plan</name>
      <number>3</number>
      <picker>1</picker>
      <prettyName>Plan</prettyName>
      <relationalStorage>1</relationalStorage>
      <separator>, </separator>
      <separators>|</separators>
      <size>1</size>
      <unmodifiable>0</unmodifiable>
      <validationRegExp/>
      <values>basic=Basic|premium=Premium</values>
      <classType>com.xpn.xwiki.objects.classes.StaticListClass</classType>
    </plan>
    <since>
      <dateFormat>dd/MM/yyyy</dateFormat>
      <disabled>0</disabled>
      <emptyIsToday>0</emptyIsToday>
      <name>since</name>
      <number>4</number>
      <picker>1</picker>
      <prettyName>Customer since</prettyName>
      <size>20</size>
      <unmodifiable>0</unmodifiable>
      <classType>com.xpn.xwiki.objects.classes.DateClass</classType>
    </since>
  </class>
  <object>
    <name>Customers.Code.CustomersClass</name>
    <number>0</number>
    <className>XApp.DefinitionClass</className>
    <guid>7e07c70d-0580-486c-af99-93b9bf5536ee</guid>
    <class>
      <name>XApp.DefinitionClass</name>
      <json>
        <contenttype>PureText</contenttype>
        <name>json</name>
        <number>1</number>
        <classType>com.xpn.xwiki.objects.classes.TextAreaClass</classType>
      </json>
    </class>
    <property>
      <json>{
  "itemId" : "{name}",
  "itemTitle" : "{name}",
  "fields" : {
    "name" : {
      "required" : true,
      "unique" : "ignoreCase"
    },
    "account" : {
      "unique" : true
    },
    "since" : {
      "day" : true,
      "default" : {
        "expr" : "@today"
      }
    },
    "owner" : {
      "onDelete" : "clear"
    }
  }
}</json>
    </property>
  </object>
  <object>
    <name>Customers.Code.CustomersClass</name>
    <number>0</number>
    <className>XWiki.ClassSheetBinding</className>
    <guid>8b191de3-9a3b-4417-b1d7-c241a534e279</guid>
    <class>
      <name>XWiki.ClassSheetBinding</name>
      <sheet>
        <multiSelect>0</multiSelect>
        <name>sheet</name>
        <number>1</number>
        <relationalStorage>0</relationalStorage>
        <classType>com.xpn.xwiki.objects.classes.PageClass</classType>
      </sheet>
    </class>
    <property>
      <sheet>Customers.Code.CustomersSheet</sheet>
    </property>
  </object>
  <object>
    <name>Customers.Code.CustomersClass</name>
    <number>0</number>
    <className>XWiki.DocumentSheetBinding</className>
    <guid>56286571-4d51-4e5e-8e38-902d369c269a</guid>
    <class>
      <name>XWiki.DocumentSheetBinding</name>
      <sheet>
        <multiSelect>0</multiSelect>
        <name>sheet</name>
        <number>1</number>
        <relationalStorage>0</relationalStorage>
        <classType>com.xpn.xwiki.objects.classes.PageClass</classType>
      </sheet>
    </class>
    <property>
      <sheet>AppWithinMinutes.ClassEditSheet</sheet>
    </property>
  </object>
  <object>
    <name>Customers.Code.CustomersClass</name>
    <number>1</number>
    <className>XWiki.DocumentSheetBinding</className>
    <guid>76dc05b1-726f-4d36-9fa5-b43f47b82b51</guid>
    <class>
      <name>XWiki.DocumentSheetBinding</name>
      <sheet>
        <multiSelect>0</multiSelect>
        <name>sheet</name>
        <number>1</number>
        <relationalStorage>0</relationalStorage>
        <classType>com.xpn.xwiki.objects.classes.PageClass</classType>
      </sheet>
    </class>
    <property>
      <sheet>XWiki.ClassSheet</sheet>
    </property>
  </object>
</xwikidoc>
